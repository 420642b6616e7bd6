/** Stands in for the file that is generated from the project's settings. It is not shipped. */
export const BASE_URL: string = "";
