<?xml version="1.0" encoding="UTF-8"?>
<Simulation>
  <CrossAssetModel>
    <DomesticCcy>EUR</DomesticCcy>
    <Currencies>
      <Currency>EUR</Currency>
      <Currency>USD</Currency>
    </Currencies>
    <Equities>
      <Equity>Café &amp; "Co", A</Equity>
    </Equities>
    <InflationIndices>
      <InflationIndex>EUHICP</InflationIndex>
    </InflationIndices>
    <InflationIndexModels>
      <JarrowYildirim index="EUHICP"/>
    </InflationIndexModels>
    <Commodities>
      <Commodity>Oil</Commodity>
    </Commodities>
    <InstantaneousCorrelations>
      <Correlation factor1="IR:EUR" factor2="IR:USD">0.5</Correlation>
      <Correlation factor1="IR:EUR" factor2="FX:EURUSD">0.1</Correlation>
      <Correlation factor1="IR:EUR" factor2="EQ:Café &amp; &quot;Co&quot;, A">0.30000000000000004</Correlation>
      <Correlation factor1="IR:EUR" factor2="INF:EUHICP">1.2345678901234567e-9</Correlation>
      <Correlation factor1="IR:EUR" factor2="INF:EUHICP" index2="1">-0.75</Correlation>
      <Correlation factor1="IR:EUR" factor2="COM:Oil">0</Correlation>
      <Correlation factor1="IR:USD" factor2="FX:USDEUR">-0.05</Correlation>
      <Correlation factor1="IR:USD" factor2="EQ:Café &amp; &quot;Co&quot;, A">0.15000000000000002</Correlation>
      <Correlation factor1="IR:USD" factor2="INF:EUHICP" index1="0" index2="0">0.0000000006172839450617283</Correlation>
      <Correlation factor1="IR:USD" factor2="INF:EUHICP" index1="0" index2="1">-0.375</Correlation>
      <Correlation factor1="IR:USD" factor2="COM:Oil">0</Correlation>
      <Correlation factor1="FX:USDEUR" factor2="EQ:Café &amp; &quot;Co&quot;, A">-0.030000000000000006</Correlation>
      <Correlation factor1="FX:USDEUR" factor2="INF:EUHICP" index1="0" index2="0">-0.00000000012345678901234568</Correlation>
      <Correlation factor1="FX:USDEUR" factor2="INF:EUHICP" index1="0" index2="1">0.07500000000000001</Correlation>
      <Correlation factor1="FX:USDEUR" factor2="COM:Oil">0</Correlation>
      <Correlation factor1="EQ:Café &amp; &quot;Co&quot;, A" factor2="INF:EUHICP" index1="0" index2="0">0.00000000037037036703703706</Correlation>
      <Correlation factor1="EQ:Café &amp; &quot;Co&quot;, A" factor2="INF:EUHICP" index1="0" index2="1">-0.22500000000000003</Correlation>
      <Correlation factor1="EQ:Café &amp; &quot;Co&quot;, A" factor2="COM:Oil">0</Correlation>
      <Correlation factor1="INF:EUHICP" factor2="INF:EUHICP" index1="0" index2="1">-0.0000000009259259175925925</Correlation>
      <Correlation factor1="INF:EUHICP" factor2="COM:Oil" index1="0" index2="0">0</Correlation>
      <Correlation factor1="INF:EUHICP" factor2="COM:Oil" index1="1" index2="0">0</Correlation>
    </InstantaneousCorrelations>
  </CrossAssetModel>
</Simulation>
