import type { Pause } from '../../core/project/trial';
import type { Session } from './session';

/** Requests get a turn this often during long work. */
export const TURN_MS = 15;

export function takingTurns(): Pause {
  let lastTurn = Date.now();
  return async () => {
    if (Date.now() - lastTurn <= TURN_MS) return;
    await new Promise(setImmediate);
    lastTurn = Date.now();
  };
}

class Overtaken extends Error {}

/** Runs long work on the results of a complete check. When the project changes meanwhile, the work starts again after that check. */
export async function onSettledResults<Result>(
  session: Session,
  work: (pause: Pause) => Promise<Result>,
): Promise<Result> {
  for (;;) {
    await session.idle();
    const [{ generation }, turn] = [session, takingTurns()];
    try {
      return await work(async () => {
        await turn();
        if (session.generation !== generation) throw new Overtaken();
      });
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
    }
  }
}
