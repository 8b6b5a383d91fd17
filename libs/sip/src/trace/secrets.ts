const REMOVED = '[removed]';

/** Digests and challenges, and vendors' headers that say what they hold. A value may be folded. */
const SECRET_HEADER =
  /^((?=[^\s:]{0,64}?(?:auth|token|secret|passw|api[_-]?key))[^\s:]+[ \t]*:)[^\r\n]*(?:\r?\n[ \t][^\r\n]*)*/gim;

/** Each pattern's first group is what stays. */
const OTHER_SECRETS = [
  // SDES, and the other places where SDP can hold a key.
  /(inline:)\S+/gi,
  /^(k=|a=(?:key-mgmt|ice-pwd):)[^\r\n]*/gim,
  // A password in a URI.
  /(\bsips?:[^\s:@<>]{1,256}:)[^\s@<>]{1,256}(?=@)/gi,
  // An edge proxy's token, which lets its bearer reach a phone.
  /(flow\.)[\da-f]{24,}/gi,
];

/** A message as it may be stored. Content-Length stays as it was on the wire. */
export function withoutSecrets(message: string): string {
  const text = message.replace(SECRET_HEADER, `$1 ${REMOVED}`);
  return OTHER_SECRETS.reduce((rest, secret) => rest.replace(secret, `$1${REMOVED}`), text);
}

/** An INFO keeps its headers and loses its body, whatever form the digit in it takes. */
export function withoutDigits(message: string): string {
  return message.startsWith('INFO ') ? message.replace(/(\n\r?\n).+/s, `$1${REMOVED}`) : message;
}
