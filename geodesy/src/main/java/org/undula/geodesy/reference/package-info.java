/**
 * Reference systems and conventions: the level ellipsoid and normal gravity, the permanent tide,
 * the zero-degree term and the ellipsoidal correction.
 */
package org.undula.geodesy.reference;
