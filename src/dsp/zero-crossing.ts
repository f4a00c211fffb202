/**
 * The frame nearest to `frame`, within `reach`, at which the sum of the channels has just risen to or
 * through zero; `null` if there is none. Only rising crossings count, so that any two of them join
 * without a kink. A `direction` of −1 or 1 looks only that way.
 */
export function nearestRisingCrossing(
  channels: Float32Array[],
  frame: number,
  reach: number,
  direction = 0,
): number | null {
  const sumAt = (index: number): number => channels.reduce((sum, channel) => sum + channel[index], 0);
  const risesAt = (index: number): boolean =>
    index > 0 && index < channels[0].length && sumAt(index - 1) < 0 && sumAt(index) >= 0;
  for (let distance = 0; distance <= reach; distance++) {
    if (direction <= 0 && risesAt(frame - distance)) return frame - distance;
    if (direction >= 0 && risesAt(frame + distance)) return frame + distance;
  }
  return null;
}
