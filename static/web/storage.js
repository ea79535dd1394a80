// The browser's storage can be full or forbidden. What was to be kept then lasts as long as the page.

export function stored(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}
