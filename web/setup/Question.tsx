import { ReactNode } from "react";
import { Draft } from "./draft";

export interface StepProps {
  draft: Draft;
  onChange: (draft: Draft) => void;
}

/** One question. Its buttons stay in sight under a long list of answers. */
export function Question(props: {
  title: string;
  children: ReactNode;
  buttons: ReactNode;
  problems?: ReactNode;
}): JSX.Element {
  return (
    <section className="card stack asked">
      <h2>{props.title}</h2>
      {props.children}
      <div className="stack onward">
        {props.problems}
        <div className="row">{props.buttons}</div>
      </div>
    </section>
  );
}
