/** Stretches of the upper half, each as its end and its step, in hundred-thousandths. */
const stretches = [
  [90_000, 1000],
  [99_000, 200],
  [99_900, 20],
  [100_000, 5],
];

function upperHalf(): number[] {
  const places = [50_000];
  for (const [end, step] of stretches) {
    while (places[places.length - 1] < end) places.push(places[places.length - 1] + step);
  }
  return places;
}

/** About 300 quantiles from 0 to 1, closer together in the tails, to draw an exact CDF from. */
export const quantileGrid: number[] = [
  ...upperHalf()
    .slice(1)
    .map((place) => 100_000 - place)
    .reverse(),
  ...upperHalf(),
].map((place) => place / 100_000);

/** A point of the true quantile function. */
export interface ExactPoint {
  q: number;
  value: number;
}
