import { createHash } from 'node:crypto';
import { fingerprintOf } from '../formats/fingerprint';

export const sha256Of = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');

export const sha256OfFile = (path: string): string => fingerprintOf({ paths: [path], statedSums: [] }).sha256;
