/**
 * One least-squares collocation (LSC) of any number of observations, by conjugate gradients. The
 * covariance matrix is never formed. It is split by wavelength, as in Ewald's summation: long waves
 * are multiplied by FFT on lattices, and short ones between neighbours alone.
 */
package org.undula.geodesy.collocation.iterative;
