export { type ErrorCode, GatewayError } from './errors.ts';
export { createGateway, type GatewayOptions } from './library/create-gateway.ts';
export { compile, type LisqlOptions, type LisqlPlace, type LisqlStep, parse, transform } from './library/lisql.ts';
export type { Gateway } from './server/types.ts';
