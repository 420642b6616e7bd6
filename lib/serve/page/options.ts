/** The switches for generators and settings. They are made once and then updated, which keeps the focus in place. */
import type { FormSetting, Reproduction, State } from "../protocol.ts";
import { byId, element, fill, prose } from "./dom.ts";

type OnChange = (name: string, value: string) => void;

interface Control {
  readonly node: HTMLElement;
  show(value: string): void;
}

export class OptionsForm {
  readonly #controls = new Map<string, Control>();
  readonly #onChange: OnChange;

  constructor(onChange: OnChange) {
    this.#onChange = onChange;
  }

  show(recipe: Reproduction): void {
    if (this.#controls.size === 0) this.#build(recipe);
    for (const generator of recipe.generators) {
      const isNeeded = generator.isRunning && generator.value === "false";
      const { node } = this.#update(generator.name, generator);
      node.querySelector("small")!.textContent = isNeeded ? "needed" : "";
      node.title = isNeeded ? "It runs all the same, because another generator needs it" : "";
    }
    for (const setting of recipe.settings) this.#update(setting.key, setting);
  }

  #update(name: string, { saved, value }: State): Control {
    const control = this.#controls.get(name)!;
    control.show(value);
    control.node.classList.toggle("changed", value !== saved);
    return control;
  }

  #build({ generators, settings }: Reproduction): void {
    fill(
      byId("generators"),
      generators.map(({ name }) => {
        const control = switchFor(name, name, this.#onChange);
        control.node.append(element("small", {}));
        this.#controls.set(name, control);
        return control.node;
      }),
    );
    const sections = Map.groupBy(settings, ({ key }) => key.includes(".") ? key.split(".")[0] : "");
    fill(
      byId("settings"),
      [...sections].flatMap(([section, members]) => {
        const rows = members.map((setting) => this.#rowFor(setting));
        return section === "" ? rows : [element("details", {}, element("summary", {}, section), ...rows)];
      }),
    );
  }

  #rowFor(setting: FormSetting): HTMLElement {
    const { key, kind, description } = setting;
    const label = key.slice(key.indexOf(".") + 1);
    const control = kind === "switch"
      ? switchFor(key, label, this.#onChange)
      : (kind === "one" ? menuFor : boxesFor)(setting, label, this.#onChange);
    this.#controls.set(key, control);
    const help = element("p", { id: `help-${key}` }, ...prose(description));
    for (const input of control.node.querySelectorAll("input, select")) input.setAttribute("aria-describedby", help.id);
    return element("div", { className: "setting" }, control.node, help);
  }
}

function switchFor(name: string, label: string, onChange: OnChange): Control {
  const box = element("input", { type: "checkbox", name });
  box.onchange = () => onChange(name, String(box.checked));
  return { node: element("label", {}, box, label), show: (value) => box.checked = value === "true" };
}

function menuFor({ key, choices, isOptional }: FormSetting, label: string, onChange: OnChange): Control {
  const options = [...isOptional ? [""] : [], ...choices.map(String)];
  const menu = element("select", { name: key }, ...options.map((value) => new Option(value || "not set", value)));
  menu.onchange = () => onChange(key, menu.value);
  return { node: element("label", { className: "menu" }, label, menu), show: (value) => menu.value = value };
}

function boxesFor({ key, choices }: FormSetting, label: string, onChange: OnChange): Control {
  const boxes = choices.map((choice) => element("input", { type: "checkbox", name: key, value: String(choice) }));
  const labels = boxes.map((box) => element("label", {}, box, box.value));
  const node = element("fieldset", {}, element("legend", {}, label), ...labels);
  node.onchange = () => onChange(key, boxes.filter((box) => box.checked).map((box) => box.value).join());
  return { node, show: (value) => boxes.forEach((box) => box.checked = value.split(",").includes(box.value)) };
}
