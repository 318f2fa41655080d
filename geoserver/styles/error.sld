<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>undula-error</Name>
    <UserStyle>
      <Title>Standard error (m)</Title>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#440154" quantity="0" label="0 m"/>
              <ColorMapEntry color="#472d7b" quantity="0.01" label="0.01 m"/>
              <ColorMapEntry color="#3b528b" quantity="0.02" label="0.02 m"/>
              <ColorMapEntry color="#2c728e" quantity="0.03" label="0.03 m"/>
              <ColorMapEntry color="#21918c" quantity="0.04" label="0.04 m"/>
              <ColorMapEntry color="#28ae80" quantity="0.05" label="0.05 m"/>
              <ColorMapEntry color="#5ec962" quantity="0.06" label="0.06 m"/>
              <ColorMapEntry color="#addc30" quantity="0.07" label="0.07 m"/>
              <ColorMapEntry color="#fde725" quantity="0.08" label="0.08 m"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
