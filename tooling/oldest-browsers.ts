/** The README names these. The build compiles for them, and a test refuses newer features. */
export const oldestBrowsers = { chrome: 111, firefox: 128, safari: 16.4 };
