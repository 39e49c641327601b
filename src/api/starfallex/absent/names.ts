// StarfallEx's names that have nothing behind them here. To simulate one, take it out of this file.

/** Names with spaces between them, by where they exist. */
export type ByRealm = Partial<Record<"shared" | "server" | "client", string>>;

/** By what goes in front of each name. */
export const FUNCTIONS: Record<string, ByRealm> = {
  "": { client: "WebSocket", server: "concmdLeft concmdRate" },
  "darkrp.": {
    shared: `canAfford canKeysLock canKeysUnlock formatMoney getAvailableVehicles getCategories
      getCustomShipments getDarkRPVar getDoorOwner getFoodItems getJobTable getKeysTitle
      getLaws getMoney getMoneyAmount getPocketItems getShipmentContents
      getShipmentContentsIndex getShipmentCount getWantedReason hasDarkRPPrivilege
      isArrested isCP isChief isCook isDarkRPVarBlacklisted isDoor isHitman isKeysOwned
      isKeysOwnedBy isMayor isMedic isMoneyBag isWanted`,
    server: `canGiveMoney canMakeMoneyRequest doorIndex doorIndexToEnt giveMoney isLocked
      jailPosCount keysUnOwnAll moneyGivingsLeft moneyRequestsLeft payPlayer
      requestMoney teamBanTimeLeft`,
    client: `closeF1Menu closeF4Menu isInRoom openF1Menu openF4Menu openKeysMenu openPocketMenu
      toggleF4Menu`,
  },
  "find.": { shared: "getMapCreatedEntity" },
  "game.": {
    server: "bulletDamage bulletsDPSLeft bulletsLeft canFireBullets",
    shared: `getAmmoData getAmmoID getAmmoMax getAmmoName getIPAddress getPlayerModels
      getWindSpeed isMounted modelExists steamIDFrom64 steamIDTo64`,
    client: "isRecordingDemo isSkyboxVisibleFromPoint isTimingOut",
  },
  "input.": { client: "getAnalogValue isGameUIVisible selectWeapon setCursorPos" },
  "joystick.": {
    client: `getAxis getButton getName getPov numAxes numButtons numJoysticks numPovs`,
  },
  "mesh.": { client: "createEmptySkinned" },
  "midi.": {
    client: `closeAllPorts closePort getChannel getCode getName getPorts isPortOpen openPort`,
  },
  "navmesh.": {
    server: `addWalkableSeed beginGeneration clearWalkableSeeds createNavArea find
      getAllNavAreas getGetEditCursorPosition getGroundHeight getMarkedArea getNavArea
      getNavAreaByID getNavAreaCount getNearestNavArea getPlayerSpawnName isGenerating
      isLoaded load reset save setMarkedArea setPlayerSpawnName`,
  },
  "nextbot.": { server: "canSpawn canSpawnRagdoll create nextbotsLeft ragdollsLeft" },
  "prop.": { server: "canManipulateBones manipulateBonesLeft manipulateBonesRate" },
  "socket.": { client: "connect connect4 connect6 tcp tcp4 tcp6 udp udp4 udp6" },
  "sql.": { client: "SQLStr query tableExists tableRemove" },
  "string.": { shared: "dump" },
  "team.": { shared: "bestAutoJoinTeam getAllTeams getScore" },
  "trace.": { shared: "canCreateDecal decalsLeft" },
  "vr.": {
    client: `getEyePos getHMDAngularVelocity getHMDVelocities getHMDVelocity getInput
      getLeftEyePos getLeftHandAngularVelocity getLeftHandVelocities getLeftHandVelocity
      getOrigin getOriginAng getOriginPos getRightEyePos getRightHandAngularVelocity
      getRightHandVelocities getRightHandVelocity`,
    shared: `getHMDAng getHMDPos getHMDPose getLeftHandAng getLeftHandPos getLeftHandPose
      getRightHandAng getRightHandPos getRightHandPose isPlayerInVR usingEmptyHands`,
  },
  "xinput.": {
    client: `getBatteryLevel getButton getControllers getState getStick getTrigger setRumble`,
  },
  "CMoveData:": {
    shared: `__tostring getButtons getEyeAngles getForwardSpeed getImpulse getMaxClientSpeed
      getMaxSpeed getOldButtons getOrigin getSideSpeed getUpSpeed getVelocity keyDown
      keyDownLast keyPressed keyReleased`,
  },
  "CUserCmd:": {
    shared: `__tostring getButtons getCommandNumber getEyeAngles getForwardSpeed getImpulse
      getMouseWheel getMouseX getMouseY getSideSpeed getTickCount getUpSpeed isForced
      keyDown`,
  },
  "Entity:": {
    client: "getRenderGroup",
    shared: `disablePhysgun getBrushPlane getBrushPlaneCount getDTAngle getDTBool getDTEntity
      getDTFloat getDTInt getDTString getDTVector getEffectModel getFlexBounds
      getFlexByName getFlexName getFlexScale getFlexWeight getGravity getHitBoxBone
      getHitBoxBounds getHitBoxCount getHitBoxHitGroup getHitBoxSet getHitBoxSetCount
      getManipulateBoneJiggle getModelContents getPersistent getPose getPoseCount
      getPoseIndex getPoseName getPoseRange getSaveTable getSequenceInfo getSolid
      getSolidFlags hasFlexManipulations isSequenceFinished setPersistent`,
    server: `getErroredPlayers getTable getUnFreezable removeInternalConstraint setContents
      setCustomPropForces setCustomPropShadowForce setDamageListener
      setPhysicsUpdateListener setPreventTransmit setRagdollPos setTriggerListener
      setUnFreezable`,
  },
  "Hologram:": { server: "setMoveType" },
  "Mesh:": { client: "setupBoneMatrices" },
  "NavArea:": {
    server: `__tostring addHidingSpot addToClosedList addToOpenList clearSearchLists
      computeAdjacentConnectionHeightChange computeDirection computeGroundHeightChange
      connectTo contains disconnect getAdjacentAreas getAdjacentAreasAtSide
      getAdjacentCount getAdjacentCountAtSide getAttributes getCenter
      getClosestPointOnArea getCorner getCostSoFar getExposedSpots getExtentInfo
      getHidingSpots getID getIncomingConnections getIncomingConnectionsAtSide getParent
      getParentHow getPlace getRandomAdjacentAreaAtSide getRandomPoint getSizeX getSizeY
      getTotalCost getZ hasAttributes isBlocked isClosed isCompletelyVisible isConnected
      isConnectedAtSide isCoplanar isFlat isOpen isOpenListEmpty isOverlapping
      isOverlappingArea isPartiallyVisible isPotentiallyVisible isRoughlySquare
      isUnderwater isValid isVisible placeOnGround popOpenList remove
      removeFromClosedList setAttributes setCorner setCostSoFar setParent setPlace
      setTotalCost updateOnOpenList`,
  },
  "NextBot:": {
    shared: "__tostring",
    server: `addContactCallback addDeathCallback addIgniteCallback addInjuredCallback
      addLandCallback addLeaveGroundCallback addNavChangeCallback
      addRagdollCreationCallback addReachCallback faceTowards getAcceleration
      getApproachPos getAvoidAllowed getClimbAllowed getDeathDropHeight getDeceleration
      getGotoPos getGravity getGroundMotionVector getIdleAct getJumpGapsAllowed
      getJumpHeight getMaxYawRate getMoveSpeed getRunAct getStepHeight getVelocity
      isAreaTraversable isOnGround jump jumpAcrossGap playSequence ragdollOnDeath remove
      removeApproachPos removeContactCallback removeDeathCallback removeGotoPos
      removeIgniteCallback removeInjuredCallback removeLandCallback
      removeLeaveGroundCallback removeNavChangeCallback removeRagdollCreationCallback
      removeReachCallback setAcceleration setApproachPos setAvoidAllowed setClimbAllowed
      setDeathDropHeight setDeceleration setGotoPos setGravity setIdleAct
      setJumpGapsAllowed setJumpHeight setMaxYawRate setMoveSpeed setRunAct
      setStepHeight setVelocity startActivity`,
  },
  "Npc:": {
    shared: "__tostring",
    server: `addEntityRelationship addRelationship attackMelee attackRange getEnemy
      getRelationship giveWeapon goRun goWalk isLagCompensated setEnemy
      setLagCompensated stop`,
  },
  "PhysObj:": {
    server: "getFrictionSnapshot getStress setContents",
    shared: "setAngleDragCoefficient setDragCoefficient",
  },
  "Player:": {
    server: `clearPVSPoints dropWeapon getTimeConnected getTimeoutSeconds giveWeapon
      lastHitGroup say setAmmo setCrouchedWalkSpeed setDuckSpeed setLadderClimbSpeed
      setMaxSpeed setModelScale setPVSPoint setSlowWalkSpeed setStepSize setUnDuckSpeed
      setWeaponColor stripAmmo stripWeapon stripWeapons`,
    shared: `getAmmoCount getCrouchedWalkSpeed getDeathRagdoll getDuckSpeed getEntityInUse
      getHull getHullDuck getLadderClimbSpeed getSlowWalkSpeed getStepSize
      getUnDuckSpeed getViewModel getViewPunchAngles getWeaponColor isPlayingTaunt
      keyDownLast keyPressed keyReleased`,
    client: `getAnimationProgress getAnimationTime getFriendStatus isMuted isPlayingAnimation
      playGesture resetGesture setAnimationActivity setAnimationAutoAdvance
      setAnimationBounce setAnimationLoop setAnimationProgress setAnimationRange
      setAnimationRate setAnimationTime setGestureWeight voiceVolume`,
  },
  "ProjectedTexture:": {
    client: `getConstantAttenuation getEnableShadows getLightWorld getLinearAttentuation
      getNearZ getNoCull getOrthographic getQuadraticAttentuation getShadowDepthBias
      getShadowFilter getShadowSlopeScaleDepthBias getTargetEntity getTextureFrame`,
  },
  "Vehicle:": {
    server: "checkExitPoint getHLSpeed stripDriver",
    shared: `getCameraDistance getPassenger getThirdPersonMode getVehicleViewPosition
      setCameraDistance setThirdPersonMode useEnable`,
  },
  "Weapon:": {
    shared: `getActivity getHoldType getNextPrimaryFire getNextSecondaryFire getPrimaryAmmoType
      getSecondaryAmmoType getViewModel getWorldModel isWeaponVisible lastShootTime`,
    client: "isCarriedByLocalPlayer",
  },
  "WebSocket:": { client: "__newindex __tostring close connect getState write" },
};

/** Those of the functions that only change how things look, and so do nothing instead of throwing. */
export const COSMETIC = `xinput.setRumble Entity:setPreventTransmit Mesh:setupBoneMatrices
  Player:clearPVSPoints Player:playGesture Player:resetGesture
  Player:setAnimationActivity Player:setAnimationAutoAdvance
  Player:setAnimationBounce Player:setAnimationLoop Player:setAnimationProgress
  Player:setAnimationRange Player:setAnimationRate Player:setAnimationTime
  Player:setGestureWeight Player:setPVSPoint Player:setWeaponColor
  Vehicle:setCameraDistance Vehicle:setThirdPersonMode`;

export const HOOKS: ByRealm = {
  shared: `AddLaw DoAnimationEvent EndEntityDriving EntityEmitSound EntityFireBullets
    FinishMove GravGunPunt OnPlayerHitGround OnPlayerJump PlayerAmmoChanged
    PlayerChangename PlayerFootstep PlayerNoClip PlayerSwitchWeapon
    PostEntityFireBullets PropBreak SetupMove StartCommand StartEntityDriving VRExit
    VRStart`,
  client: `AdjustMouseSensitivity CalcViewModelView ChatTextChanged CreateMove
    InputBindPressed MIDI NotifyShouldTransmit OnContextMenuClose OnContextMenuOpen
    PlayerEndVoice PlayerStartVoice VRInput VRPreRender VRPreRenderLeft
    VRPreRenderRight XInputConnected XInputDisconnected XInputPressed XInputReleased
    XInputStick XInputTrigger`,
  server: `DupeFinished GravGunOnDropped GravGunOnPickedUp LockdownEnded LockdownStarted
    LockpickStarted MoneyPrinterCatchFire MoneyPrinterPrintMoney MoneyPrinterPrinted
    OnEntityWaterLevelChanged OnLockpickCompleted OnNPCKilled OnPhysgunFreeze
    OnPhysgunReload OnPlayerPhysicsDrop OnPlayerPhysicsPickup PlayerCanPickupWeapon
    PlayerChangedTeam PlayerSpray PlayerSwitchFlashlight PlayerUnfrozeObject
    PlayerWalletChanged RemoveLaw ResetLaws`,
};

export const ENUMS = `midi.MIDI navmesh.NAV_CORNER navmesh.NAV_DIR navmesh.NAV_MESH
  navmesh.NAV_TRAVERSE_TYPE vr.VR`;
