export { InputError } from './support/errors.js';
