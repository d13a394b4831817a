export { releaseRoot } from '../../shared/roots.js';
