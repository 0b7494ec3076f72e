/** The parameter that holds the secret of an editing link, and the header that then carries it. */
export const SECRET_PARAMETER = "edit";
export const SECRET_HEADER = "Romp-Edit";
