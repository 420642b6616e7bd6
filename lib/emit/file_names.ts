/** File and folder names that mean the same on every system, whatever the PHP was called. */

const MAX_LENGTH = 80;

/** Barrels, Windows devices, and a folder that tools skip. */
const SPECIAL = /^(?:index|con|prn|aux|nul|com\d|lpt\d|vendor)$/;

/** `HTTPStatus` is `http-status`. Only lower-case ASCII, as disks differ on letter case and on composed characters. */
export function safeFileName(name: string): string {
  const kebab = name.normalize("NFD").replace(/[\u0300-\u036f]/g, "")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "-")
    .replace(/\P{ASCII}/gu, (character) => `-u${character.codePointAt(0)!.toString(16)}-`)
    .toLowerCase().replace(/[^a-z\d]+/g, "-").slice(0, MAX_LENGTH).replace(/^-|-$/g, "");
  return kebab === "" || SPECIAL.test(kebab) ? `${kebab}_` : kebab;
}
