/** @import { Span } from "./types.js" */

/**
 * The one stretch in which two texts differ. The server's answers are about a text
 * that may have been edited since, and this keeps their colours in place meanwhile.
 */
export class Change {
  /**
   * @param {string} before
   * @param {string} after
   */
  constructor(before, after) {
    const most = Math.min(before.length, after.length);
    let head = before === after ? most : 0;
    while (head < most && before[head] === after[head]) {
      head++;
    }
    let tail = 0;
    while (head + tail < most && before[before.length - 1 - tail] === after[after.length - 1 - tail]) {
      tail++;
    }
    this.start = head;
    this.endBefore = before.length - tail;
    this.endAfter = after.length - tail;
  }

  /**
   * Returns where an index of the older text is now.
   * @param {number} index
   */
  forward(index) {
    return index <= this.start ? index : this.endAfter + Math.max(0, index - this.endBefore);
  }

  /**
   * Returns where an index of the newer text was before.
   * @param {number} index
   */
  backward(index) {
    return index < this.endAfter ? Math.min(index, this.start) : this.endBefore + index - this.endAfter;
  }

  /**
   * @param {Span} span Of the older text.
   * @returns {Span}
   */
  move({ from, to }) {
    return { from: this.forward(from), to: this.forward(to) };
  }
}
