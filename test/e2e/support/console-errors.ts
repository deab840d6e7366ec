import type { Page } from '@playwright/test';

/** Gathers what a page logs as an error or fails to catch, into `errors`. */
export function watchForErrors(page: Page, errors: string[]): void {
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
}
