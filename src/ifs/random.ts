const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

/** Blackman and Vigna's xoshiro128** generator, whose period is 2¹²⁸ − 1. */
export class Random {
  readonly #state = new Int32Array(4);
  readonly #oneWord = new Uint32Array(1);

  constructor(seed: number) {
    // Neighbouring seeds must start far apart, so each word is a hash of seed and position:
    // steps of the golden ratio, mixed by MurmurHash3's finaliser.
    const high = Math.floor(seed / 2 ** 32);
    for (let i = 0; i < 4; i++) {
      let word = (seed | 0) + Math.imul(i + 1 + 4 * high, 0x9e3779b9);
      word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
      word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
      this.#state[i] = word ^ (word >>> 16);
    }
  }

  /** Fills the array with random 32-bit words. */
  fill(words: Uint32Array): void {
    const state = this.#state;
    let s0 = state[0];
    let s1 = state[1];
    let s2 = state[2];
    let s3 = state[3];
    for (let i = 0; i < words.length; i++) {
      words[i] = Math.imul(rotateLeft(Math.imul(s1, 5), 7), 9);
      const shifted = s1 << 9;
      s2 ^= s0;
      s3 ^= s1;
      s1 ^= s2;
      s0 ^= s3;
      s2 ^= shifted;
      s3 = rotateLeft(s3, 11);
    }
    state[0] = s0;
    state[1] = s1;
    state[2] = s2;
    state[3] = s3;
  }

  /** A number in [0, 1). */
  next(): number {
    this.fill(this.#oneWord);
    return this.#oneWord[0] / 2 ** 32;
  }

  /** A whole number in [0, count). */
  below(count: number): number {
    return Math.floor(this.next() * count);
  }
}
