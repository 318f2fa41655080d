/**
 * Least-squares collocation (LSC) of more observations than one matrix holds, in overlapping tiles.
 * They give the errors of an iterative solution, or else the values too, on top of a solution from
 * block means. A tile is a part of the region, and can be solved on another machine.
 */
package org.undula.geodesy.collocation.tiled;
