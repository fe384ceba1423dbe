const corners = `point A near (0, 0)
point B near (4, 0)
point C near (4, 3)
point D near (0, 3)
`;

/** Four bars in a ring: one internal freedom. */
export const fourBars = `${corners}distance(A, B) = 4
distance(B, C) = 3
distance(C, D) = 4
distance(D, A) = 3
`;

/** The ring with a diagonal: rigid. The other diagonal, on line 10, would have to be 5. */
export const braced = `${fourBars}distance(A, C) = 5\n`;

/** A triangle, and a bar that swings from its corner C. */
export const triangleWithArm = `${corners}distance(A, B) = 4
distance(B, C) = 3
distance(A, C) = 5
distance(C, D) = 4
`;
