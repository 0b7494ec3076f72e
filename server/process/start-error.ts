/** The server cannot start, for a reason that its operator can mend. The message says all. */
export class StartError extends Error {}

export class SettingsError extends StartError {}
