// Apart from the contract, so that the preload script bundles nothing else.
export const REQUEST_CHANNEL = 'tyscope:request';
export const EVENT_CHANNEL = 'tyscope:event';
/** Carries a path that the preload script took from a real dropped file, which a page cannot forge. */
export const DROP_CHANNEL = 'tyscope:drop';
