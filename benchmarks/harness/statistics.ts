export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length)

export function quantile(values: readonly number[], fraction: number): number {
  const sorted = [...values].sort((a, b) => a - b)
  const place = (sorted.length - 1) * fraction
  const below = sorted[Math.floor(place)]!
  return below + (sorted[Math.ceil(place)]! - below) * (place % 1)
}

/** The median, since the yardstick's correction can err either way. */
export const typicalTime = (times: readonly number[]): number => quantile(times, 0.5)

/** How far the upper quartile lies above the lower, as a fraction of the lower. */
export const spread = (times: readonly number[]): number => quantile(times, 0.75) / quantile(times, 0.25) - 1
