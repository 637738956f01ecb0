/** The HTTP statuses that the gateway tells apart. */
export const STATUS = {
  partialContent: 206,
  movedPermanently: 301,
  found: 302,
  seeOther: 303,
  temporaryRedirect: 307,
  permanentRedirect: 308,
  unauthorized: 401,
  forbidden: 403,
  methodNotAllowed: 405,
  requestTimeout: 408,
  lengthRequired: 411,
  contentTooLarge: 413,
  uriTooLong: 414,
  unsupportedMediaType: 415,
  tooManyRequests: 429,
  headerFieldsTooLarge: 431,
  notImplemented: 501,
  serviceUnavailable: 503,
  gatewayTimeout: 504,
  /** Cloudflare's, for a server behind it that did not answer in time. */
  originTimeout: 524,
};

/** By these a request is refused for its size. */
export const TOO_LONG = [STATUS.contentTooLarge, STATUS.uriTooLong, STATUS.headerFieldsTooLarge];
