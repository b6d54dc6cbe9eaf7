/** For a row whose rounds are long, and alike. */
export const atMostThree = (usual) => Math.min(usual, 3);
