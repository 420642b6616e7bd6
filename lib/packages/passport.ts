import type { Package } from "./package.ts";

export const PASSPORT: Package = {
  name: "laravel/passport",
  tables: /^oauth_(?:clients|auth_codes|(?:access|refresh)_tokens|personal_access_clients|device_codes)$/,
  install({ library }) {
    library.addBehaviour("Laravel\\Passport\\HasApiTokens", {
      methods: { "tokenCan tokenCant": "bool", withAccessToken: "static" },
    });
  },
};
