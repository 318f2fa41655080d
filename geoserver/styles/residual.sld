<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>undula-residual</Name>
    <UserStyle>
      <Title>Residual gravity (mGal)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#0f54a0" quantity="-40" label="-40 mGal"/>
              <ColorMapEntry color="#5e78b5" quantity="-30" label="-30 mGal"/>
              <ColorMapEntry color="#929fca" quantity="-20" label="-20 mGal"/>
              <ColorMapEntry color="#c3c9df" quantity="-10" label="-10 mGal"/>
              <ColorMapEntry color="#f3f3f3" quantity="0" label="0 mGal"/>
              <ColorMapEntry color="#e1c3bd" quantity="10" label="10 mGal"/>
              <ColorMapEntry color="#cb9389" quantity="20" label="20 mGal"/>
              <ColorMapEntry color="#b16458" quantity="30" label="30 mGal"/>
              <ColorMapEntry color="#94352b" quantity="40" label="40 mGal"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
