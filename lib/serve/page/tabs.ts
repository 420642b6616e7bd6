import { byId } from "./dom.ts";

function tabs(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>("[role=tab]")];
}

export function selectTab(chosen: HTMLElement): void {
  for (const tab of tabs()) {
    tab.ariaSelected = String(tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.getAttribute("aria-controls")!).hidden = tab !== chosen;
  }
}

export function startTabs(): void {
  const all = tabs();
  all.forEach((tab, index) => {
    tab.onclick = () => selectTab(tab);
    tab.onkeydown = (event) => {
      const target = { ArrowLeft: index - 1, ArrowRight: (index + 1) % all.length, Home: 0, End: -1 }[event.key];
      if (target === undefined || event.altKey || event.metaKey) return;
      event.preventDefault();
      selectTab(all.at(target)!);
      all.at(target)!.focus();
    };
  });
  selectTab(all[0]);
}
