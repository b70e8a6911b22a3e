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
  const picture = useLabel(sample && withOptions(sample, { template: template.name, label: "1" }));

  return (
    <button
      className="tile"
      aria-pressed={chosen === template.name}
      onClick={() => onChoose(template.name)}
    >
      <LabelPicture of={picture} alt="" empty="Needs other fields, or another size" />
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
