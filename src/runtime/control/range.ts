import { LintelError } from "../core/error.js";

/** A longer range is generated while it renders, so that it can be streamed. */
const LONGEST_ARRAY = 10_000;

/** The whole numbers from `start` up to, but not including, `end`. It can be read any number of times. */
export function range(start: number, end: number): Iterable<number> {
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(end)) {
    const message = "range() takes two whole numbers, as in range(0, 10). Round or parse them first.";
    throw new LintelError("invalid-argument", message);
  }
  if (end - start > LONGEST_ARRAY) {
    return {
      *[Symbol.iterator]() {
        for (let number = start; number < end; number++) yield number;
      },
    };
  }
  const numbers: number[] = [];
  for (let number = start; number < end; number++) numbers.push(number);
  return numbers;
}
