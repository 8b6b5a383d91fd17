/** A failure that the person at the terminal can put right. Its message says how, and is printed alone. */
export class UserError extends Error {}
