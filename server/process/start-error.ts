/** The server cannot start, for a reason that its operator can fix. The message is enough, with no stack trace. */
export class StartError extends Error {}

export class SettingsError extends StartError {}
