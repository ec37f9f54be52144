export {collide} from './collide';
export {center, cluster, integrate, position, radial} from './fields';
export {link} from './link';
export {manyBody} from './many-body';
