// Angles in degrees and in half turns. The angle is reduced exactly, so that sind(180) is 0 and sind(30) is 0.5.

/** The sine of `angle` plus a number of right angles, where `straight` is the measure of a straight angle. */
function sine(angle: number, rightAngles: number, straight: number): number {
  const turn = angle % (2 * straight);
  const nearest = Math.round((2 * turn) / straight);
  const rest = turn - (nearest * straight) / 2;
  const quadrant = (nearest + rightAngles) & 3;
  const radians = rest * (Math.PI / straight);
  if (quadrant % 2 === 1) return (2 - quadrant) * Math.cos(radians);
  if (rest === 0) return rightAngles === 0 ? 0 * angle : 0;
  if (Math.abs(rest) === 30) return ((1 - quadrant) * Math.sign(rest)) / 2;
  return (1 - quadrant) * Math.sin(radians);
}

function tangent(angle: number, straight: number): number {
  const ratio = sine(angle, 0, straight) / sine(angle, 1, straight);
  return Math.abs(angle % (straight / 2)) === straight / 4 ? Math.sign(ratio) : ratio;
}

export const sinDegrees = (x: number): number => sine(x, 0, 180);
export const cosDegrees = (x: number): number => sine(x, 1, 180);
export const tanDegrees = (x: number): number => tangent(x, 180);
export const sinPi = (x: number): number => sine(x, 0, 1);
export const cosPi = (x: number): number => sine(x, 1, 1);
export const tanPi = (x: number): number => tangent(x, 1);

export const asinDegrees = (x: number): number => (Math.abs(x) === 0.5 ? 60 * x : asinPi(x) * 180);
export const acosDegrees = (x: number): number => (Math.abs(x) === 0.5 ? 90 - 60 * x : acosPi(x) * 180);
export const atanDegrees = (x: number): number => atanPi(x) * 180;
export const atan2Degrees = (y: number, x: number): number => atan2Pi(y, x) * 180;
export const asinPi = (x: number): number => Math.asin(x) / Math.PI;
export const acosPi = (x: number): number => Math.acos(x) / Math.PI;
export const atanPi = (x: number): number => Math.atan(x) / Math.PI;
export const atan2Pi = (y: number, x: number): number => Math.atan2(y, x) / Math.PI;
