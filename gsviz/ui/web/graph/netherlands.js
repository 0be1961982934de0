// A rough outline of the Netherlands, drawn behind the network example's towns.

const NORTH_AND_EAST = [
  [53.44, 6.8], [53.24, 7.2], [52.85, 7.08], [52.64, 7.04], [52.63, 6.73], [52.48, 6.72], [52.38, 7.07], [52.12, 6.87],
  [51.9, 6.73], [51.83, 6.38], [51.82, 5.96], [51.48, 6.23], [51.05, 5.92], [50.76, 6.02], [50.76, 5.68], [51.16, 5.8],
  [51.28, 5.24], [51.48, 5.04], [51.42, 4.4], [51.22, 3.95], [51.37, 3.38], [51.58, 3.52], [51.98, 4.1], [52.46, 4.54],
  [52.96, 4.72], [52.93, 5.05], [53.18, 5.42], [53.4, 5.97],
];

/** In the unit square, as core/network.py places the towns. Empty for any other graph. */
export function outlineFor(labels) {
  if (!["Dwingeloo", "Zwolle2", "Maastricht"].every((town) => labels.includes(town))) return [];
  return NORTH_AND_EAST.map(([north, east]) => [0.5 + ((east - 5.55) * 0.61) / 2.45, (53.27 - north) / 2.45]);
}
