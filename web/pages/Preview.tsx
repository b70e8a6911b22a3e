import { ReactNode } from "react";
import { Loaded } from "../hooks";
import { LabelPicture, over } from "../parts/LabelPicture";
import { Picture } from "../types";
import { count } from "../words";

interface Props {
  title: string;
  picture: Loaded<Picture>;
  /** How many of its barcodes were redrawn and read back. */
  redrawn: number;
  onBack?: () => void;
  onNext?: () => void;
  children: ReactNode;
}

export function Preview({ title, picture, redrawn, onBack, onNext, children }: Props): JSX.Element {
  const { value } = picture;
  return (
    <section className="card stack" aria-label="Preview">
      <div className="spread">
        <h2>{title}</h2>
        <div className="row">
          <button disabled={!onBack} onClick={onBack}>
            Back
          </button>
          <button disabled={!onNext} onClick={onNext}>
            Next
          </button>
        </div>
      </div>
      <LabelPicture of={picture} alt={title} empty="Nothing prints from here">
        {value &&
          redrawn > 0 &&
          value.symbols?.map((box, index) => (
            <span key={index} className="repaired" style={over(box, value)} />
          ))}
      </LabelPicture>
      <small className="caption">
        {redrawn > 0 && `${count(redrawn, "barcode")} redrawn for this printer, and read back.`}
      </small>
      {children}
    </section>
  );
}
