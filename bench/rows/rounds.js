/** For a row whose rounds are long, and alike. */
export const atMostThree = (usual) => Math.min(usual, 3);

/** For a row whose figure is closer to its target than two rounds are to each other. */
export const manyMore = (usual) => 3 * usual;
