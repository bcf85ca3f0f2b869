/**
 * The handler of a dialog's `close` event. That event comes a task after the closing, when a command
 * may have put another dialog in this one's place, which `onclose` would then close instead.
 */
export function whileShown(onclose: () => void): (event: Event) => void {
  return ({ target }) => {
    if (target instanceof Node && target.isConnected) onclose();
  };
}
