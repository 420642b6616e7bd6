/** Packages whose models keep their rows in arrays, files or a database without columns. */
import type { Package } from "./package.ts";

/** The namespace of each one's parent classes and traits. */
const NAMESPACES: Readonly<Record<string, string>> = {
  "baopham/dynamodb": "BaoPham\\DynamoDb",
  "calebporzio/sushi": "Sushi",
  "jenssegers/mongodb": "Jenssegers\\Mongodb",
  "kitar/laravel-dynamodb": "Kitar\\Dynamodb",
  "mongodb/laravel-mongodb": "MongoDB",
  "pdphilip/elasticsearch": "PDPhilip",
  "ryangjchandler/orbit": "Orbit",
};

export const TABLELESS_MODELS: readonly Package[] = Object.entries(NAMESPACES).map(([name, namespace]) => ({
  name,
  storage(_, ancestors) {
    const prefix = `${namespace.toLowerCase()}\\`;
    return ancestors.some((one) => one.toLowerCase().startsWith(prefix)) ? { isTableless: true } : undefined;
  },
}));
