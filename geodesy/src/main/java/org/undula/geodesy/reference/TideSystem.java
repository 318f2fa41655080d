package org.undula.geodesy.reference;

/** How the permanent tide is treated. A model whose header names none has no value here. */
public enum TideSystem {
  TIDE_FREE,
  ZERO_TIDE,
  MEAN_TIDE
}
