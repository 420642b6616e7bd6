/** The page's own address holds the token and the user's changes, so a reload keeps both. */

export function token(): string {
  return new URLSearchParams(location.search).get("token") ?? "";
}

export function changes(): URLSearchParams {
  const query = new URLSearchParams(location.search);
  query.delete("token");
  return query;
}

export function keepChanges(query: URLSearchParams): void {
  history.replaceState(null, "", `?${new URLSearchParams([["token", token()], ...query])}`);
}

/** Another of the server's addresses, with the same token and changes. */
export function addressOf(path: string, extra: Record<string, string> = {}): string {
  return `${path}?${new URLSearchParams([["token", token()], ...changes(), ...Object.entries(extra)])}`;
}
