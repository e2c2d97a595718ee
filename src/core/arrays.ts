type Numbers = Uint8Array | Uint32Array | Float32Array | Float64Array;
type Maker<Values> = new (length: number) => Values;

/** One typed array that holds all the parts, in order. */
export function concat<Values extends Numbers>(make: Maker<Values>, parts: readonly ArrayLike<number>[]): Values {
  const whole = new make(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** A typed array that grows as it is filled. */
export class Growing<Values extends Numbers> {
  length = 0;
  #values: Values;
  readonly #make: Maker<Values>;

  constructor(make: Maker<Values>) {
    this.#make = make;
    this.#values = new make(1024);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const larger = new this.#make(2 * this.length);
      larger.set(this.#values);
      this.#values = larger;
    }
    this.#values[this.length++] = value;
  }

  values(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }

  /** Hands over a copy of what has been pushed, and starts again. */
  take(): Values {
    const taken = this.values().slice() as Values;
    this.#values = new this.#make(1024);
    this.length = 0;
    return taken;
  }
}
