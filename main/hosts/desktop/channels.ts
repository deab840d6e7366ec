/** The only messages between the preload script and the main process. */
export const CHANNELS = { call: 'holter:call', drop: 'holter:drop', event: 'holter:event' } as const;
