/** Pages: what an action answers with when a front-end component renders it. A package says how. */
import type { Span } from "../../base/diagnostic.ts";
import { Recorder } from "../../eval/recorder.ts";
import { alternatives, knownString, type Value } from "../../eval/values/value.ts";
import type * as ts from "../../types/type.ts";

/** A call that renders a page, as its handler reports it. */
export interface PageRender {
  readonly at: Span;
  readonly component: Value;
  /** One type for each shape that the props have in the end. It is called inside the question. */
  props(): ts.TypeOf<"object">[];
}

export const PAGE_RENDERS: Recorder<PageRender> = new Recorder();

export interface RenderedPage {
  readonly at: Span;
  /** The names that its component may have; `undefined` for one that is not known. */
  readonly components: readonly (string | undefined)[];
  readonly variants: readonly ts.TypeOf<"object">[];
}

export function renderedPage({ at, component, props }: PageRender): RenderedPage {
  const components = alternatives(component).map(knownString);
  return { at, components, variants: components.some((name) => name !== undefined) ? props() : [] };
}
