/**
 * A synthetic comb of stations, as a station list with 2 × (side² − 1) links.
 * @param {number} side
 * @returns {string}
 */
export function comb(side) {
  const rows = Array.from({ length: side * side }, (_, index) => {
    const [row, column] = [Math.floor(index / side), index % side];
    const parent = column > 0 ? index - 1 : index - side;
    const [lat, lon] = [
      50 + 0.008 * row + 0.003 * Math.sin(7 * index),
      10 + 0.012 * column + 0.004 * Math.cos(11 * index),
    ];
    return `S${index},${lat.toFixed(5)},${lon.toFixed(5)},100,${15 + (index % 30)},38,-24,${index < 3 ? "yes" : "no"},${index ? `S${parent}` : ""}`;
  });
  return ["name,lat,lon,ground_m,height_m,gain_dbi,power_dbw,dish,links_to", ...rows].join("\n");
}
