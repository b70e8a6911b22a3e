import { Order, withOptions } from "../api";
import { designTitle, suits } from "../designs/api";
import { useShop } from "../shop";
import { Template } from "../types";
import { LabelPicture, useLabel } from "./LabelPicture";

interface Props {
  /** A hook that gives the one product that a template is shown with. */
  useSample: (template: string) => Order | null;
  chosen?: string;
  onChoose: (name: string) => void;
}

function Card({
  template,
  useSample,
  chosen,
  onChoose,
}: Props & { template: Template }): JSX.Element {
  const sample = useSample(template.name);
  const order = sample && withOptions(sample, { template: template.name, label: "1" });
  const ofRow = useLabel(order);
  // A panel's strip is made of many rows, so the sample's row is none of its own.
  const lacksRow = ofRow.problems.some(({ option }) => option === "rows");
  const ofList = useLabel(order && lacksRow ? withOptions(order, { rows: "" }) : null);
  const picture = lacksRow ? ofList : ofRow;
  const asks = picture.problems.some(
    ({ code, option = "" }) =>
      code === "unanswered" || /^(first-row|field-|column-(port|panel|cable))/.test(option),
  );

  return (
    <button
      className="tile"
      aria-pressed={chosen === template.name}
      onClick={() => onChoose(template.name)}
    >
      <LabelPicture
        of={picture}
        alt=""
        empty={asks ? "Asks a question first" : "Needs other fields, or another size"}
      />
      <strong>{designTitle(template)}</strong>
      <small>{template.description ?? "Your own design."}</small>
    </button>
  );
}

export function TemplateGallery(props: Props): JSX.Element {
  const { templates, printer } = useShop();
  const ownFirst = templates
    .filter((each) => each.name === props.chosen || suits(each, printer))
    .sort((a, b) => Number(a.built_in) - Number(b.built_in));
  return (
    <div className="gallery">
      {ownFirst.map((template) => (
        <Card key={template.name} template={template} {...props} />
      ))}
    </div>
  );
}
