/** The framework classes that more than one feature speaks of. */
export const ARRAYABLE = "Illuminate\\Contracts\\Support\\Arrayable";
export const JSONABLE = "Illuminate\\Contracts\\Support\\Jsonable";
export const ENUMERABLE = "Illuminate\\Support\\Enumerable";
export const COLLECTION = "Illuminate\\Support\\Collection";
export const ELOQUENT_COLLECTION = "Illuminate\\Database\\Eloquent\\Collection";
export const CARBON = "Illuminate\\Support\\Carbon";
export const CARBON_IMMUTABLE = "Carbon\\CarbonImmutable";
export const CARBON_INTERFACE = "Carbon\\CarbonInterface";
export const STRINGABLE = "Illuminate\\Support\\Stringable";
export const LAZY_COLLECTION = "Illuminate\\Support\\LazyCollection";
export const CONDITIONABLE = "Illuminate\\Support\\Traits\\Conditionable";
export const TAPPABLE = "Illuminate\\Support\\Traits\\Tappable";
export const MACROABLE = "Illuminate\\Support\\Traits\\Macroable";
export const STR = "Illuminate\\Support\\Str";
export const ARR = "Illuminate\\Support\\Arr";
export const APPLICATION = "Illuminate\\Foundation\\Application";
export const APPLICATION_BUILDER = "Illuminate\\Foundation\\Configuration\\ApplicationBuilder";
export const SERVICE_PROVIDER = "Illuminate\\Support\\ServiceProvider";
export const MODEL = "Illuminate\\Database\\Eloquent\\Model";
export const HTTP_EXCEPTION = "Symfony\\Component\\HttpKernel\\Exception\\HttpException";
export const NOT_FOUND = "Symfony\\Component\\HttpKernel\\Exception\\NotFoundHttpException";
export const RESPONSE_EXCEPTION = "Illuminate\\Http\\Exceptions\\HttpResponseException";

/** `Illuminate\Support\Facades\Route` for `Route`. */
export function facade(name: string): string {
  return `Illuminate\\Support\\Facades\\${name}`;
}
export const CONTAINER_CONTRACT = "Illuminate\\Contracts\\Container\\Container";
