export { quoted } from '../support/text.js';
