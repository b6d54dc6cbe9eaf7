/** Room for a token with several hundred authorities, beside cookies. */
export const MAX_HEADER_BYTES = 64 * 1024;
