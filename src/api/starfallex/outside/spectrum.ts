import * as portable from "../../../math";

/** The strength of each frequency in `samples`, whose length is a power of two. A full sine gives 1. */
export function spectrumOf(samples: Float64Array): number[] {
  const size = samples.length;
  const [real, imaginary] = [new Float64Array(size), new Float64Array(size)];
  for (let index = 0, reversed = 0; index < size; index++) {
    const hannWindow = 0.5 - 0.5 * portable.cos((2 * Math.PI * index) / size);
    real[reversed] = samples[index] * hannWindow;
    let bit = size >> 1;
    for (; reversed & bit; bit >>= 1) reversed ^= bit;
    reversed |= bit;
  }
  for (let half = 1; half < size; half *= 2) {
    for (let step = 0; step < half; step++) {
      const angle = (-Math.PI * step) / half;
      const [cos, sin] = [portable.cos(angle), portable.sin(angle)];
      for (let even = step; even < size; even += 2 * half) {
        const odd = even + half;
        const x = real[odd] * cos - imaginary[odd] * sin;
        const y = real[odd] * sin + imaginary[odd] * cos;
        real[odd] = real[even] - x;
        imaginary[odd] = imaginary[even] - y;
        real[even] += x;
        imaginary[even] += y;
      }
    }
  }
  return Array.from(
    { length: size / 2 },
    (_, bin) => (4 * Math.sqrt(real[bin] ** 2 + imaginary[bin] ** 2)) / size,
  );
}
