import { Order, call, upload } from "../api";
import { editDesign } from "../designer/api";
import { Stored, pathOf } from "../designs/api";
import { useLoad } from "../hooks";
import { Problems } from "../parts/Problems";
import { useShop } from "../shop";
import { Options } from "../types";
import { Head } from "./form";
import { LabelForm } from "./LabelForm";

interface Props {
  name?: string;
  /** Prints in place of what is saved under the name. */
  markup?: string;
}

interface Described {
  name: string;
  head: Head;
  design: Order;
}

async function describeSaved(name: string): Promise<Described> {
  const head = await call<Stored>("GET", pathOf(name));
  return { name, head, design: { options: { template: name } } };
}

async function describe(name: string, markup: string, options: Options): Promise<Described> {
  const { settings, elements, ...rest } = await editDesign({ markup, options });
  const text = (value?: string | boolean) => (typeof value === "string" ? value : undefined);
  const head = {
    ...rest,
    repeats: elements.some(({ repeats }) => repeats),
    counter: text(settings.counter),
    serial_start: text(settings["serial-start"]),
  };
  const source = { upload: await upload(new Blob([markup])) };
  return { name, head, design: { source, options: { filename: "design.label" } } };
}

/** Asks what a design wants to know, shows the label, and prints it. */
export function DesignForm({ name = location.hash, markup }: Props): JSX.Element {
  const { target, version } = useShop();
  const { value, problems } = useLoad(JSON.stringify([name, markup, version]), () =>
    markup === undefined ? describeSaved(name) : describe(name, markup, target),
  );

  if (value?.name === name) return <LabelForm key={name} {...value} />;
  return (
    <div aria-busy={problems.length === 0}>
      <Problems all={problems} />
    </div>
  );
}
