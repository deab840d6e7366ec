import { parentPort } from 'node:worker_threads';
import { type CallMessage, flatten, type Operations, type ReplyMessage } from './messages';

/** The thread's side of `Thread`. Operations begin in the order in which they were called. */
export function offer(operations: Operations): void {
  const reply = (message: ReplyMessage): void => parentPort?.postMessage(message);
  parentPort?.on('message', async ({ id, name, request }: CallMessage) => {
    try {
      reply({ id, value: await operations[name](request as never, (progress) => reply({ id, progress })) });
    } catch (error) {
      reply({ id, error: flatten(error) });
    }
  });
}
