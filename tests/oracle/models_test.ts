import { OUT } from "../support/project.ts";
import { assertAgrees, generatedFiles, recording } from "./support.ts";

const { models, samples } = recording("models");
const schema = recording("schema");

/** JSON casts with no docblock to say what they hold. */
const UNKNOWN = [
  "Image.exif",
  "Image.palette.*",
  "Post.meta.*",
  "Profile.preferences.*",
  "Profile.theme.*",
  "Subscription.gateway.*",
  "Subscription.receipt",
];

/** `Post.tags[].pivot.position` gives the model, the relation, the related model's key and the key below that. */
function parse(field) {
  const [model, ...keys] = field.replaceAll("[]", "").split(".");
  return { table: models[model].table, relation: models[model].relations[keys[0]], keys };
}

function mayBeNull(field) {
  const { table, relation, keys } = parse(field);
  // This cast turns NULL into an empty list.
  if (field.endsWith("[]") || field === "Profile.languages") return false;
  if (keys.length === 3 && keys[1] === relation?.pivot) return schema[relation.pivotTable][keys[2]]?.nullable;
  return keys.length === 1 && schema[table][keys[0]]?.nullable;
}

/** A related model has samples of its own, which lack only what the relation adds to it. */
function isCoveredElsewhere(field) {
  const { relation, keys } = parse(field);
  return relation !== undefined && keys.length > 1 && keys[1] !== relation.pivot && keys[1] !== "laravel_through_key";
}

Deno.test("model types accept what toJson() gives, and nothing else", () => {
  assertAgrees({ files: generatedFiles(), module: `${OUT}/models.ts` }, samples, {
    unknown: UNKNOWN,
    mayBeNull,
    mayBeAbsent: (field) => field.startsWith("Profile.links."),
    isCoveredElsewhere,
  });
});
